<?xml version="1.0" encoding="UTF-8"?>
<beans xmlns="http://www.springframework.org/schema/beans"
       xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
       xmlns:p="http://www.springframework.org/schema/p"
       xsi:schemaLocation="http://www.springframework.org/schema/beans https://www.springframework.org/schema/beans/spring-beans.xsd">

    <bean id="e" class="kit.Engine" p:label="e"/>
    <bean id="t" class="kit.TurboEngine" p:label="t"/>
    <bean id="car" class="kit.Car" p:label="car" autowire="byType" p:engine-ref="t"/>
    <bean id="c2" class="kit.Car" p:label="c2" autowire="byType">
        <property name="engine"><null/></property>
    </bean>

</beans>
