<?xml version="1.0" encoding="UTF-8"?>
<beans xmlns="http://www.springframework.org/schema/beans"
       xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
       xmlns:p="http://www.springframework.org/schema/p"
       xmlns:c="http://www.springframework.org/schema/c"
       xsi:schemaLocation="http://www.springframework.org/schema/beans https://www.springframework.org/schema/beans/spring-beans.xsd"
       default-lazy-init="true" default-init-method="init" default-destroy-method="dispose">

    <import resource="o.xml"/>
    <bean id="a" class="kit.Tracked" c:_0="a"/>
    <bean id="b" class="kit.Tracked" c:_0="b" lazy-init="false" init-method="warmUp"/>
    <bean id="n" class="kit.Node" p:label="n" lazy-init="false" init-method=""/>
    <bean id="e" class="kit.Engine" p:label="e" lazy-init="false"/>
    <beans default-init-method="warmUp"><bean id="c" class="kit.Tracked" c:_0="c"/></beans>

</beans>
