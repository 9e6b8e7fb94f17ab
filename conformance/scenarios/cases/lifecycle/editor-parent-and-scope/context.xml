<?xml version="1.0" encoding="UTF-8"?>
<beans xmlns="http://www.springframework.org/schema/beans"
       xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
       xmlns:p="http://www.springframework.org/schema/p"
       xsi:schemaLocation="http://www.springframework.org/schema/beans https://www.springframework.org/schema/beans/spring-beans.xsd">

    <bean id="ed" class="kit.DefinitionEditor" p:label="ed" p:targetName="base" p:property="payload" p:value="#{1+2}" p:scope="prototype"/>
    <bean id="base" class="kit.Node" p:label="base" abstract="true"/>
    <bean id="c" parent="base"/>

</beans>
