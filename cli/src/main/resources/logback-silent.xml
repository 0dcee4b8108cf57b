<!-- A command that only calls a server says all that it has to say itself. -->
<configuration>
  <root level="OFF"/>
</configuration>
