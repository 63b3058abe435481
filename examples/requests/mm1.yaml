# halfwidth run --file examples/requests/mm1.yaml
model: mm1
inputs:
  load: 0.8
metrics:
  - wait
  - name: response
    precision: 1%
confidence: 99%
parallel: 4
seed: 1
