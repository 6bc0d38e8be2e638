<?xml version="1.0" encoding="UTF-8"?>
<features xmlns="http://karaf.apache.org/xmlns/features/v1.6.0" name="quadrille-${project.version}">
  <feature name="quadrille" version="${project.version}"
           description="All of Quadrille">
    <feature version="${project.version}">quadrille-gaussian-processes</feature>
    <feature version="${project.version}">quadrille-networks</feature>
    <feature version="${project.version}">quadrille-models</feature>
    <feature version="${project.version}">quadrille-python</feature>
    <feature version="${project.version}">quadrille-slurm</feature>
    <feature version="${project.version}">quadrille-commands</feature>
  </feature>

  <feature name="quadrille-core" version="${project.version}"
           description="The service, with all that a default study needs">
    <feature>scr</feature>
    <bundle dependency="true">mvn:org.apache.commons/commons-math3/${commons-math.version}</bundle>
    <bundle dependency="true">mvn:com.fasterxml.jackson.core/jackson-core/${jackson.version}</bundle>
    <bundle dependency="true">mvn:com.fasterxml.jackson.jr/jackson-jr-objects/${jackson.version}</bundle>
    <bundle dependency="true">mvn:de.siegmar/fastcsv/${fastcsv.version}</bundle>
    <bundle>mvn:org.quadrille/quadrille-api/${project.version}</bundle>
    <bundle>mvn:org.quadrille/quadrille-numerics/${project.version}</bundle>
    <bundle>mvn:org.quadrille/quadrille-samplers/${project.version}</bundle>
    <bundle>mvn:org.quadrille/quadrille-strategies/${project.version}</bundle>
    <bundle>mvn:org.quadrille/quadrille-sensitivity/${project.version}</bundle>
    <bundle>mvn:org.quadrille/quadrille-bases/${project.version}</bundle>
    <bundle>mvn:org.quadrille/quadrille-surrogates-polynomial/${project.version}</bundle>
    <bundle>mvn:org.quadrille/quadrille-engine/${project.version}</bundle>
    <bundle>mvn:org.quadrille/quadrille-formats/${project.version}</bundle>
    <bundle>mvn:org.quadrille/quadrille-compare/${project.version}</bundle>
    <bundle>mvn:org.quadrille/quadrille-report/${project.version}</bundle>
    <bundle>mvn:org.quadrille/quadrille-runtime/${project.version}</bundle>
    <bundle>mvn:org.quadrille/quadrille-surrogates-auto/${project.version}</bundle>
    <bundle>mvn:org.quadrille/quadrille-distributions/${project.version}</bundle>
    <bundle>mvn:org.quadrille/quadrille-reliability/${project.version}</bundle>
    <bundle>mvn:org.quadrille/quadrille-calibration/${project.version}</bundle>
    <bundle>mvn:org.quadrille/quadrille-multifidelity/${project.version}</bundle>
  </feature>

  <feature name="quadrille-gaussian-processes" version="${project.version}"
           description="Gaussian processes and Bayesian Monte Carlo">
    <feature version="${project.version}">quadrille-core</feature>
    <bundle>mvn:org.quadrille/quadrille-surrogates-gp/${project.version}</bundle>
  </feature>

  <feature name="quadrille-networks" version="${project.version}"
           description="Neural networks, for kinks and jumps">
    <feature version="${project.version}">quadrille-core</feature>
    <bundle>mvn:org.quadrille/quadrille-surrogates-network/${project.version}</bundle>
  </feature>

  <feature name="quadrille-models" version="${project.version}"
           description="Formulas, external programs, UM-Bridge servers, the run store and [optimize]">
    <feature version="${project.version}">quadrille-core</feature>
    <bundle dependency="true">mvn:org.xerial/sqlite-jdbc/${sqlite.version}</bundle>
    <bundle>mvn:org.quadrille/quadrille-models/${project.version}</bundle>
    <bundle>mvn:org.quadrille/quadrille-store/${project.version}</bundle>
    <bundle>mvn:org.quadrille/quadrille-optimize/${project.version}</bundle>
  </feature>

  <feature name="quadrille-python" version="${project.version}"
           description="Python functions and FMUs as models">
    <feature version="${project.version}">quadrille-models</feature>
    <bundle>mvn:org.quadrille/quadrille-models-python/${project.version}</bundle>
  </feature>

  <feature name="quadrille-slurm" version="${project.version}"
           description="Runs on a Slurm cluster">
    <feature version="${project.version}">quadrille-models</feature>
    <bundle>mvn:org.quadrille/quadrille-slurm/${project.version}</bundle>
  </feature>

  <feature name="quadrille-commands" version="${project.version}"
           description="The commands in the scope quadrille">
    <feature>shell</feature>
    <feature version="${project.version}">quadrille-core</feature>
    <bundle dependency="true">mvn:info.picocli/picocli/${picocli.version}</bundle>
    <bundle>mvn:org.quadrille/quadrille-cli/${project.version}</bundle>
    <bundle>mvn:org.quadrille/quadrille-shell/${project.version}</bundle>
    <bundle>mvn:org.quadrille/quadrille-console/${project.version}</bundle>
  </feature>
</features>
