<?xml version="1.0" encoding="UTF-8"?>
<beans xmlns="http://www.springframework.org/schema/beans"
       xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
       xmlns:p="http://www.springframework.org/schema/p"
       xsi:schemaLocation="http://www.springframework.org/schema/beans https://www.springframework.org/schema/beans/spring-beans.xsd">

    <bean id="e" class="kit.Engine" p:label="e"/>
    <bean id="z" class="kit.Nope" lazy-init="true"/><bean id="car" class="kit.Car" p:label="car" autowire="byType"/>

</beans>
