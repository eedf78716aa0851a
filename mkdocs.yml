# `make site` renders the manual. docs/hooks.py adds the pages that are not files in docs/.
site_name: deft
use_directory_urls: false
exclude_docs: "*.py"
hooks: [docs/hooks.py]
theme:
  name: material
  font: false
  features: [navigation.tabs, navigation.footer, content.code.copy]
validation:
  omitted_files: warn
  absolute_links: warn
  unrecognized_links: warn
  anchors: warn
markdown_extensions:
  - tables
  - toc: {permalink: true}
  - pymdownx.highlight
  - pymdownx.superfences
plugins:
  - search
  - mkdocstrings:
      handlers:
        python:
          paths: [framework/python]
          options: {docstring_style: numpy, show_source: false, show_root_heading: true,
                    filters: ["!^_", "^__call__$"], merge_init_into_class: true,
                    docstring_options: {warnings: false}}
not_in_nav: /source/
nav:
  - Overview: index.md
  - Tutorials:
      - tutorials/hybrid.md
      - tutorials/plugin.md
      - tutorials/experiment.md
      - tutorials/problem.md
  - Recipes:
      - recipes/install.md
      - recipes/editor.md
      - recipes/formulas.md
      - recipes/polish.md
      - recipes/fit.md
      - recipes/simulator.md
      - recipes/compare.md
      - recipes/tune.md
      - recipes/clusters.md
  - Reference:
      - reference/commands.md
      - Algorithms:
          - reference/yaml.md
          - reference/compositions.md
          - reference/formulas.md
          - reference/conditions.md
          - reference/parts.md
          - reference/auto.md
      - Experiments:
          - reference/suites.md
          - reference/results.md
          - reference/statistics.md
          - reference/studies.md
          - reference/tuning.md
      - Your own problem:
          - reference/problems.md
          - reference/fitting.md
          - reference/simulators.md
          - reference/tables.md
      - Programming:
          - reference/python.md
          - reference/python-api.md
          - reference/library.md
          - reference/plugins.md
          - reference/headers.md
  - Evidence:
      - evidence/speed.md
      - evidence/default.md
      - evidence/problems.md
      - evidence/papers.md
      - evidence/baselines.md
  - Contributing:
      - architecture.md
      - development.md
