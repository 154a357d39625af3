"""The Antikythera mechanism in numbers, and the exhibit that shows it."""
