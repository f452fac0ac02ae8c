<?xml version="1.0" encoding="UTF-8"?>
<!DOCTYPE module PUBLIC "-//Checkstyle//DTD Checkstyle Configuration 1.3//EN"
    "https://checkstyle.org/dtds/configuration_1_3.dtd">
<!-- Layout is Spotless's job and bug patterns are Error Prone's. These rules cover names and structure. -->
<module name="Checker">
  <module name="FileLength">
    <property name="max" value="500"/>
    <property name="fileExtensions" value="java"/>
  </module>
  <module name="TreeWalker">
    <module name="AvoidStarImport"/>
    <module name="UnusedImports"/>
    <module name="RedundantImport"/>
    <module name="OuterTypeFilename"/>
    <module name="NeedBraces"/>
    <module name="OneStatementPerLine"/>
    <module name="ModifierOrder"/>
    <module name="ArrayTypeStyle"/>
    <module name="UpperEll"/>
    <module name="EqualsHashCode"/>
    <module name="TypeName"/>
    <module name="PackageName">
      <property name="format" value="^(?!.*\b(util|manager|helper)s?\b)[a-z]+(\.[a-z][a-z0-9]*)*$"/>
    </module>
    <!-- A $ keeps the members that weaving relies on apart from a model's own. -->
    <module name="MemberName">
      <property name="format" value="^[a-z$][a-zA-Z0-9$]*$"/>
    </module>
    <module name="MethodName">
      <property name="format" value="^[a-z$][a-zA-Z0-9$]*$"/>
    </module>
    <module name="ParameterName"/>
    <module name="LocalVariableName"/>
    <module name="TodoComment">
      <property name="format" value="\b(TODO|FIXME)\b"/>
    </module>
    <module name="MatchXpath">
      <property name="id" value="fullTypes"/>
      <property name="query" value="//TYPE/IDENT[@text='var']"/>
      <message key="matchxpath.match" value="Write the type in full."/>
    </module>
  </module>
  <module name="SuppressionSingleFilter">
    <property name="id" value="fullTypes"/>
    <property name="files" value="[\\/]src[\\/]test[\\/]"/>
  </module>
</module>
