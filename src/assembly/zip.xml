<!-- Unpacks into the folder of Fiji or ImageJ. Only an ImageJ that lacks the two libraries loads them from here. -->
<assembly xmlns="http://maven.apache.org/ASSEMBLY/2.2.0">
  <id>zip</id>
  <formats>
    <format>zip</format>
  </formats>
  <includeBaseDirectory>false</includeBaseDirectory>
  <files>
    <file>
      <source>${project.build.directory}/Lobula_.jar</source>
      <outputDirectory>plugins</outputDirectory>
    </file>
    <file>
      <source>src/assembly/README.txt</source>
      <outputDirectory>lobula-libraries</outputDirectory>
    </file>
  </files>
  <dependencySets>
    <dependencySet>
      <outputDirectory>lobula-libraries</outputDirectory>
      <useProjectArtifact>false</useProjectArtifact>
      <includes>
        <include>net.imglib2:imglib2</include>
        <include>org.scijava:scijava-common</include>
      </includes>
    </dependencySet>
  </dependencySets>
</assembly>
