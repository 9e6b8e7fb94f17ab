<?xml version="1.0" encoding="UTF-8"?>
<beans xmlns="http://www.springframework.org/schema/beans"
       xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
       xmlns:p="http://www.springframework.org/schema/p"
       xmlns:c="http://www.springframework.org/schema/c"
       xsi:schemaLocation="http://www.springframework.org/schema/beans https://www.springframework.org/schema/beans/spring-beans.xsd">

    <bean id="s" class="kit.ShortCircuitProcessor" p:targetName="t" p:mode="substitute"/>
    <bean id="t" class="kit.Tracked" c:_0="t" init-method="init" destroy-method="dispose" scope="prototype" p:dep-ref="d" depends-on="o"/>
    <bean id="d" class="kit.Tracked" c:_0="d" init-method="init" destroy-method="dispose" lazy-init="true"/>
    <bean id="o" class="kit.Tracked" c:_0="o" init-method="init" destroy-method="dispose" lazy-init="true"/>

</beans>
