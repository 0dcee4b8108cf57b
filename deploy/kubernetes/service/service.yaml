# Headless, so that gRPC clients see every replica and balance over them.
apiVersion: v1
kind: Service
metadata:
  name: cutoff
spec:
  clusterIP: None
  ports:
    - { name: grpc, port: 50051 }
