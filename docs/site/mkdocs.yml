# scripts/site copies the pages to `source`, beside this file in the build folder.
site_name: Poinsot
docs_dir: source
site_dir: html
use_directory_urls: false
strict: true
validation:
  anchors: warn
  omitted_files: warn
theme:
  name: material
  font: false  # so that a page loads nothing from another host
  features: [navigation.sections, search.highlight]
markdown_extensions:
  - pymdownx.superfences
  - pymdownx.highlight
  - toc:
      permalink: true
      # The anchors that the same pages have in a repository's browser.
      slugify: !!python/object/apply:pymdownx.slugs.slugify {kwds: {case: lower}}
plugins:
  - search
  - mkdocstrings:
      handlers:
        python:
          paths: [../../src/python]
          options:
            filters: ["!^_"]
            merge_init_into_class: true
            show_attribute_values: false
            show_if_no_docstring: true
            show_root_heading: true
            show_source: false
nav:
  - Start: [README.md, docs/tutorial.md, docs/install.md]
  - Measuring:
      - docs/conventions.md
      - docs/command-line.md
      - docs/files.md
      - docs/meshes.md
      - docs/volume-meshes.md
      - docs/moments.md
      - docs/limits.md
      - docs/speed.md
  - Judging programs:
      - docs/oracle.md
      - docs/verdicts.md
      - docs/corpus.md
      - docs/audits.md
      - docs/testing-your-code.md
  - Robots: [docs/robots.md, docs/robot-files.md]
  - Planetary bodies: [docs/planetary.md, docs/harmonics.md, docs/gravity.md, docs/gravity-libraries.md]
  - Numerical error:
      - docs/error-studies.md
      - docs/error-bound.md
      - docs/accurate.md
      - docs/verify.md
      - proofs/README.md
      - docs/papers.md
  - Programming:
      - docs/api.md
      - C++ reference: cpp/index.html
      - docs/python.md
      - Python reference: python.md
      - docs/clusters.md
  - Contributing: [CONTRIBUTING.md, docs/architecture.md]
