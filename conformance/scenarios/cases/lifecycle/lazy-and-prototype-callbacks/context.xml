<?xml version="1.0" encoding="UTF-8"?>
<beans xmlns="http://www.springframework.org/schema/beans"
       xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
       xmlns:p="http://www.springframework.org/schema/p"
       xmlns:c="http://www.springframework.org/schema/c"
       xsi:schemaLocation="http://www.springframework.org/schema/beans https://www.springframework.org/schema/beans/spring-beans.xsd">

    <bean id="l" class="kit.FullLifecycle" c:_0="l" init-method="init" destroy-method="dispose" lazy-init="true"/>
    <bean id="p" class="kit.FullLifecycle" c:_0="p" init-method="init" destroy-method="dispose" scope="prototype"/>
    <bean id="e" class="kit.FullLifecycle" c:_0="e" init-method="init" destroy-method="dispose" p:dep-ref="m"/>
    <bean id="m" class="kit.FullLifecycle" c:_0="m" init-method="init" destroy-method="dispose" lazy-init="true"/>

</beans>
