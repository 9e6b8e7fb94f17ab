<?xml version="1.0" encoding="UTF-8"?>
<beans xmlns="http://www.springframework.org/schema/beans"
       xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
       xmlns:p="http://www.springframework.org/schema/p"
       xmlns:c="http://www.springframework.org/schema/c"
       xsi:schemaLocation="http://www.springframework.org/schema/beans https://www.springframework.org/schema/beans/spring-beans.xsd">

    <bean id="f" class="kit.NodeFactory" p:prefix="f-"/>
    <bean id="n" class="kit.Node" p:label="n"/>
    <bean id="a" lazy-init="true" factory-bean="f" factory-method="make" c:_0="a" p:payload="p" init-method="init"></bean>
    <bean id="b" lazy-init="true" factory-bean="f" factory-method="make" scope="prototype" c:label="b"></bean>
    <bean id="c" lazy-init="true" class="kit.NodeFactory" factory-method="make" c:_0="c"></bean>
    <bean id="d" lazy-init="true" factory-bean="f" factory-method="create" c:_0="d" c:_1-ref="n"></bean>
    <bean id="h" lazy-init="true" factory-bean="n" factory-method="getLabel"></bean>
    <bean id="i" lazy-init="true" factory-bean="n" factory-method="getNext"></bean>
    <bean id="j" lazy-init="true" factory-bean="n" factory-method="init"></bean>
    <bean id="k" lazy-init="true" factory-bean="f" factory-method="make"></bean>
    <bean id="l" lazy-init="true" class="kit.NodeFactory" factory-method="create"><constructor-arg ref="n"/><constructor-arg value="l"/></bean>
    <bean id="m" lazy-init="true" factory-bean="f"></bean>
    <bean id="o" lazy-init="true" class="kit.Node" p:label-ref="h" p:next-ref="i"></bean>
    <bean id="r" lazy-init="true" factory-bean="n" factory-method="join" c:_0="!"></bean>

</beans>
