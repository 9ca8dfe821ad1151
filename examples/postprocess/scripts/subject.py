"""Sets the subject in a Word file's properties. Needs only the standard library."""

import os
import re
import zipfile

SUBJECT = "<dc:subject>Confidential draft</dc:subject>"
PART = "docProps/core.xml"

path = os.environ["OUTPUT_FILE"]
with zipfile.ZipFile(path) as document:
    parts = {name: document.read(name) for name in document.namelist()}

properties = re.sub(r"<dc:subject\s*/>|<dc:subject>.*?</dc:subject>", "", parts[PART].decode())
parts[PART] = properties.replace("</cp:coreProperties>", SUBJECT + "</cp:coreProperties>").encode()

with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED) as document:
    for name, content in parts.items():
        document.writestr(name, content)
