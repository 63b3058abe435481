apiVersion: apps/v1
kind: StatefulSet
metadata: {name: postgres}
spec:
  serviceName: postgres
  selector:
    matchLabels: {app: postgres}
  template:
    metadata:
      labels: {app: postgres}
    spec:
      containers:
        - name: postgres
          image: postgres:17-alpine
          ports:
            - {name: sql, containerPort: 5432}
          env:
            - {name: POSTGRES_USER, value: halfwidth}
            - name: POSTGRES_PASSWORD
              valueFrom:
                secretKeyRef: {name: halfwidth, key: database-password}
            # initdb refuses the root of a volume, which holds lost+found.
            - {name: PGDATA, value: /var/lib/postgresql/data/pgdata}
          volumeMounts:
            - {name: data, mountPath: /var/lib/postgresql/data}
          readinessProbe:
            exec:
              command: [pg_isready, -h, 127.0.0.1, -U, halfwidth]
          resources:
            requests: {cpu: 250m, memory: 256Mi}
  volumeClaimTemplates:
    - metadata: {name: data}
      spec:
        accessModes: [ReadWriteOnce]
        resources:
          requests: {storage: 8Gi}
---
apiVersion: v1
kind: Service
metadata: {name: postgres}
spec:
  clusterIP: None
  selector: {app: postgres}
  ports:
    - {name: sql, port: 5432, targetPort: sql}
