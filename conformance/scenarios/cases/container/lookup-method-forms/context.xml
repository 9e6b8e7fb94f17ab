<?xml version="1.0" encoding="UTF-8"?>
<beans xmlns="http://www.springframework.org/schema/beans"
       xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
       xmlns:p="http://www.springframework.org/schema/p"
       xsi:schemaLocation="http://www.springframework.org/schema/beans https://www.springframework.org/schema/beans/spring-beans.xsd">

    <bean id="n" class="kit.Node" p:label="n"/>
    <bean id="a" class="kit.Dispenser">
        <lookup-method name="createNode" bean="n"/>
    </bean>
    <bean id="b" class="kit.Dispenser">
        <lookup-method name="createNode"/>
    </bean>
    <bean id="c" class="kit.Dispenser">
        <lookup-method name="createNode" bean="nope"/>
    </bean>
    <bean id="d" class="kit.Dispenser" lazy-init="true">
        <lookup-method name="nope" bean="n"/>
    </bean>
    <bean id="e" parent="a"/>

</beans>
