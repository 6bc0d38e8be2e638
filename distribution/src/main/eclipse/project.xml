<?xml version="1.0" encoding="UTF-8"?>
<projectDescription>
  <name>quadrille-bundles</name>
</projectDescription>
