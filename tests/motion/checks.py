"""The check that every recorded segment keeps to the profile."""

import numpy as np


def assert_within_limits(bench, segments):
    axes = bench.settings.axes.values()
    seconds = np.array([[segment.duration_ms / 1000] for segment in segments[1:]])
    angles_deg = np.array([segment.end_steps for segment in segments]) * [axis.step_deg for axis in axes]
    speeds = np.diff(angles_deg, axis=0) / seconds
    accelerations = np.diff(speeds, axis=0, prepend=0) / seconds
    assert np.all(np.abs(speeds) <= [axis.max_speed_deg_s * 1.0001 for axis in axes])
    assert np.all(np.abs(accelerations) <= [axis.max_acceleration_deg_s2 * 1.0001 for axis in axes])
    assert np.all(speeds[[segment.ends_at_rest for segment in segments[1:]]] == 0)
    assert segments[-1].ends_at_rest
