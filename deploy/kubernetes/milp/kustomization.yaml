resources: [../service]
nameSuffix: -milp
commonLabels: { app.kubernetes.io/name: cutoff-milp }
images: [{ name: service, newName: cutoff/milp, newTag: local }]
patches:
  - target: { kind: Deployment }
    patch: |
      - op: add
        path: /spec/template/spec/containers/0/resources
        value: { requests: { cpu: "2", memory: 4Gi }, limits: { memory: 4Gi } }
