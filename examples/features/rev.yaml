# A paper that uses what a build can carry into Word, PDF and HTML. Its text, data and references are invented.
title: Beetle tracks and CO<sub>2</sub> on a moving dune
authors:
  - { name: Example Author, affiliation: Example Field Station, corresponding: true, email: author@example.org }
abstract: |
  We counted beetle tracks on both faces of one dune, on sand with grains of 180 to 420 \textmu m.
  Tracks were densest in the lee of *Ammophila* tussocks.
keywords: [dunes, beetles, tracks]
lang: en-GB
sections: [paper.md, supplement.md]
bibliography: references.bib
# Listed although the text does not cite it.
nocite: '@Fir2001'
# The commands that are defined here work in every format.
header-includes: |
  \newcommand{\site}{North Dune}
  \newcommand{\vect}[1]{\mathbf{#1}}
docx:
  pageSize: a4
  margin: 2.5cm
  font: Arial
  fontSize: 11
  lineNumbers: true
  header: Beetle tracks
pdf:
  papersize: a4
  lineNumbers: true
  header: Beetle tracks
