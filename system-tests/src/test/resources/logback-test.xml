<configuration>
  <appender name="file" class="ch.qos.logback.core.FileAppender">
    <file>target/system-tests.log</file>
    <append>false</append>
    <encoder>
      <pattern>%date{ISO8601} %-5level [%thread] %logger{0} %X{run} %message%n</pattern>
    </encoder>
  </appender>
  <logger name="dev.cutoff" level="INFO"/>
  <root level="WARN">
    <appender-ref ref="file"/>
  </root>
</configuration>
