apiVersion: apps/v1
kind: Deployment
metadata: {name: engine}
spec:
  selector:
    matchLabels: {app: engine}
  template:
    metadata:
      labels: {app: engine}
    spec:
      containers:
        - name: service
          image: halfwidth-engine
          env:
            - {name: Halfwidth__Models, value: /models}
            - {name: Halfwidth__Slots, value: "1"}
          resources:
            requests: {cpu: "1", memory: 256Mi}
            limits: {memory: 2Gi}
---
# An elastic run keeps every engine busy, so the pool grows to its maximum while one lasts.
# This overrules kubectl scale: delete it to choose the number by hand.
apiVersion: autoscaling/v2
kind: HorizontalPodAutoscaler
metadata: {name: engine}
spec:
  scaleTargetRef: {apiVersion: apps/v1, kind: Deployment, name: engine}
  minReplicas: 1
  maxReplicas: 16
  metrics:
    - type: Resource
      resource:
        name: cpu
        target: {type: Utilization, averageUtilization: 60}
