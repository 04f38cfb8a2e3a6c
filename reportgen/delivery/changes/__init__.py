"""What differs between two revisions of a study."""
