"""The stored format: what a study's PDF carries beside its pages, and how it is read back."""
