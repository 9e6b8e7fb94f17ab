<?xml version="1.0" encoding="UTF-8"?>
<beans xmlns="http://www.springframework.org/schema/beans"
       xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
       xmlns:p="http://www.springframework.org/schema/p"
       xmlns:c="http://www.springframework.org/schema/c"
       xsi:schemaLocation="http://www.springframework.org/schema/beans https://www.springframework.org/schema/beans/spring-beans.xsd">

    <bean id="a" class="kit.SmartMotor" p:label="a" destroy-method="dispose"/>
    <bean id="b" class="kit.SmartMotor" p:label="b" destroy-method="dispose"/>
    <bean id="c" class="kit.SmartMotor" p:label="c" depends-on="t"/>
    <bean id="t" class="kit.Tracked" c:_0="t" init-method="init" destroy-method="dispose" p:dep-ref="d"/>
    <bean id="d" class="kit.SmartMotor" p:label="d"/>

</beans>
