- name: Start
  items:
    - { name: "Overview", href: ../README.md }
    - { name: "Installing", href: installing.md }
    - { name: "Choosing a model", href: "models.md#choosing-a-model" }
    - { name: "Limits", href: limits.md }
    - { name: "Glossary", href: glossary.md }
- name: Tutorials
  items:
    - { name: "A first analysis", href: tutorial.md }
    - { name: "A model of your own", href: equations.md }
    - { name: "Paper: Brazil's states", href: papers/states.md }
    - { name: "Paper: Brazil's cities", href: papers/cities.md }
    - { name: "Paper: municipalities", href: papers/municipalities.md }
    - { name: "Paper: mortality", href: papers/mortality.md }
    - { name: "Paper: Uganda", href: papers/uganda.md }
    - { name: "The workshop", href: ../notebooks/workshop/README.md }
- name: How to
  items:
    - { name: "Read, join and check data", href: inputs.md }
    - { name: "Prepare maps and covariates", href: preparation.md }
    - { name: "Fit a model and question it", href: fitting.md }
    - { name: "Draw charts and the report", href: charts.md }
    - { name: "Test a result", href: studies.md }
    - { name: "Save, share and verify a fit", href: saved-fits.md }
- name: Reference
  items:
    - { name: "Models", href: models.md }
    - { name: "Methods", href: methods.md }
    - { name: "Command line", href: command-line.md }
    - { name: "The API", href: api.md }
    - { name: "Datasets", href: datasets.md }
    - { name: "The scorecard", href: scorecard.md }
    - { name: "Checks", href: checks.md }
    - { name: "Performance", href: performance.md }
- name: Developing
  items:
    - { name: "Contributing", href: contributing.md }
    - { name: "Architecture", href: architecture.md }
