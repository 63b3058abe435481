apiVersion: apps/v1
kind: Deployment
metadata: {name: analyser}
spec:
  replicas: 2
  selector:
    matchLabels: {app: analyser}
  template:
    metadata:
      labels: {app: analyser}
    spec:
      containers:
        - name: service
          image: halfwidth-analyser
          resources:
            requests: {cpu: 250m, memory: 256Mi}
            limits: {memory: 2Gi}
