"""What a method runs on: its clock, compiled loops and child processes."""
