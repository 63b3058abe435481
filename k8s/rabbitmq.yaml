apiVersion: apps/v1
kind: StatefulSet
metadata: {name: rabbitmq}
spec:
  serviceName: rabbitmq
  selector:
    matchLabels: {app: rabbitmq}
  template:
    metadata:
      labels: {app: rabbitmq}
    spec:
      # A service called rabbitmq would set RABBITMQ_ variables that the broker reads.
      enableServiceLinks: false
      containers:
        - name: rabbitmq
          image: rabbitmq:4.2-alpine
          ports:
            - {name: amqp, containerPort: 5672}
          env:
            - {name: RABBITMQ_DEFAULT_USER, value: halfwidth}
            - name: RABBITMQ_DEFAULT_PASS
              valueFrom:
                secretKeyRef: {name: halfwidth, key: broker-password}
            - {name: RABBITMQ_SERVER_ADDITIONAL_ERL_ARGS, value: -rabbit max_message_size 134217728}
          volumeMounts:
            - {name: data, mountPath: /var/lib/rabbitmq}
          readinessProbe:
            tcpSocket: {port: amqp}
          resources:
            requests: {cpu: 250m, memory: 512Mi}
  volumeClaimTemplates:
    - metadata: {name: data}
      spec:
        accessModes: [ReadWriteOnce]
        resources:
          requests: {storage: 8Gi}
---
apiVersion: v1
kind: Service
metadata: {name: rabbitmq}
spec:
  clusterIP: None
  selector: {app: rabbitmq}
  ports:
    - {name: amqp, port: 5672, targetPort: amqp}
