<?xml version="1.0" encoding="UTF-8"?>
<beans xmlns="http://www.springframework.org/schema/beans"
       xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
       xmlns:p="http://www.springframework.org/schema/p"
       xsi:schemaLocation="http://www.springframework.org/schema/beans https://www.springframework.org/schema/beans/spring-beans.xsd">

    <bean id="a" class="kit.SmartMotor" p:label="a" lazy-init="true"/>
    <bean id="b" class="kit.Motor" p:label="b" lazy-init="true"/>
    <bean id="c" class="kit.SmartMotor" p:label="c" scope="prototype"/>
    <bean id="h" class="kit.Node" p:label="h">
        <property name="payload"><bean id="i" class="kit.SmartMotor" p:label="i"/>
    </property>
    </bean>

</beans>
