<?xml version="1.0" encoding="UTF-8"?>
<scr:component xmlns:scr="http://www.osgi.org/xmlns/scr/v1.3.0" name="example.Probe">
  <implementation class="example.Probe"/>
  <service>
    <provide interface="org.statmux.api.Source"/>
  </service>
</scr:component>
