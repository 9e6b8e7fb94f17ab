<?xml version="1.0" encoding="UTF-8"?>
<beans xmlns="http://www.springframework.org/schema/beans"
       xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
       xmlns:p="http://www.springframework.org/schema/p"
       xsi:schemaLocation="http://www.springframework.org/schema/beans https://www.springframework.org/schema/beans/spring-beans.xsd">

    <bean id="a" class="kit.DefinitionEditor" p:label="a" p:targetName="b" p:property="label" p:value="changed"/>
    <bean id="b" class="kit.DefinitionEditor" p:label="b"/>
    <bean id="r" class="kit.Registrar" p:label="r" p:newName="late" p:newClass="kit.DefinitionEditor"/>

</beans>
