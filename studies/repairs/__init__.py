"""The tool `schedule_repairs`."""
