<?xml version="1.0" encoding="UTF-8"?>
<beans xmlns="http://www.springframework.org/schema/beans"
       xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
       xmlns:p="http://www.springframework.org/schema/p"
       xsi:schemaLocation="http://www.springframework.org/schema/beans https://www.springframework.org/schema/beans/spring-beans.xsd">

    <bean id="a" class="kit.SmartMotor" p:label="a" p:phase="-1" depends-on="b"/>
    <bean id="b" class="kit.SmartMotor" p:label="b" p:phase="5"/>
    <bean id="c" class="kit.Motor" p:label="c"/>
    <bean id="d" class="kit.SmartMotor" p:label="d" p:phase="2" depends-on="c"/>
    <bean id="e" class="kit.SmartMotor" p:label="e" p:autoStartup="false" p:phase="1"/>
    <bean id="l" class="kit.Listener" p:label="l"/>

</beans>
