site_name: manyfront
use_directory_urls: false # so that the site opens from the disk
exclude_docs: |
  *.py
  *.lock
  *.yaml
  __pycache__/
hooks: [docs/site.py]
theme:
  name: material
  font: false
  palette: {primary: white, accent: blue}
  features: [navigation.sections, content.code.copy]
markdown_extensions:
  - pymdownx.highlight
  - pymdownx.superfences
  - toc: {permalink: true}
validation: {anchors: warn, omitted_files: warn}
plugins:
  - search
  - mkdocstrings:
      handlers:
        python:
          paths: [src]
          options:
            heading_level: 3
            show_root_heading: true
            show_root_full_path: false
            show_source: false
            show_bases: false
            separate_signature: true
            merge_init_into_class: true
            extensions: [docs/examples.py]
nav:
  - Home: index.md
  - Using it:
      - tutorial.md
      - your-own.md
      - design-problems.md
      - fronts.md
      - pymoo.md
      - studies.md
      - reports.md
      - running.md
      - configuration.md
  - Results:
      - choosing.md
      - reproduction.md
      - baselines.md
      - 1by1ea-auto.md
      - speed.md
  - What is inside:
      - algorithms.md
      - rivals.md
      - problems.md
      - indicators.md
      - reference.md
      - architecture.md
