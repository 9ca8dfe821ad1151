title: Postprocess example
sections: [text.md]

postprocess:
  pdf:
    - { type: inject, after: '\begin{document}', content: '\centerline{\textbf{DRAFT}}' }
  tex:
    - { type: replace, pattern: '\section{Methods}', replacement: '\section{Materials and Methods}' }
    - scripts/stamp.sh
  html: scripts/noindex.mjs
  docx: scripts/subject.py
  all: scripts/report.mjs
  # With PowerShell installed:
  # pptx: scripts/dated-copy.ps1
