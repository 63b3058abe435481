# With this manifest, the folder is a catalogue: halfwidth serve --models examples/python
name: clinic
description: A walk-in clinic whose doctors see urgent patients first
program: [python3, clinic.py, "--seed={seed}", "--doctors={doctors}", "--per-hour={arrivals}"]
inputs:
  doctors: {type: whole, default: 3, min: 1, max: 100, description: Doctors on duty}
  arrivals: {type: number, default: 8, min: 0.1, max: 1000, description: Patients an hour}
metrics: [routine_wait, urgent_wait]
