# conda env create -f environment.yml, from this folder. The packages come from pyproject.toml.
name: warehouse-picking-course
channels:
  - conda-forge
dependencies:
  - python>=3.11,<3.14
  - pip
  - pip:
      - --constraint constraints.txt
      - --editable .[teach,cluster,test]
