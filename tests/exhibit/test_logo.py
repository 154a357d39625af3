import io

from PIL import ExifTags, Image

from orrery.exhibit.storage.logo import as_png

TURNED_A_QUARTER = 6  # Exif's orientation of a phone held upright


def test_a_photograph_stands_as_the_phone_was_held():
    notes = Image.Exif()
    notes[ExifTags.Base.Orientation] = TURNED_A_QUARTER
    Image.new("RGB", (8, 4)).save(photograph := io.BytesIO(), "JPEG", exif=notes)
    assert Image.open(io.BytesIO(as_png(photograph.getvalue()))).size == (4, 8)
