<?xml version="1.0" encoding="UTF-8"?>
<beans xmlns="http://www.springframework.org/schema/beans"
       xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
       xmlns:p="http://www.springframework.org/schema/p"
       xmlns:c="http://www.springframework.org/schema/c"
       xsi:schemaLocation="http://www.springframework.org/schema/beans https://www.springframework.org/schema/beans/spring-beans.xsd">

    <bean id="a" class="kit.TracingPostProcessor" p:label="a"/>
    <bean id="b" class="kit.OrderedPostProcessor" p:label="b" p:order="2"/>
    <bean id="c" class="kit.OrderedPostProcessor" p:label="c" p:order="1"/>
    <bean id="d" class="kit.PriorityPostProcessor" p:label="d" p:order="9"/>
    <bean id="e" class="kit.TracingPostProcessor" p:label="e"/>
    <bean id="t" class="kit.Tracked" c:_0="t" init-method="init" destroy-method="dispose"/>

</beans>
