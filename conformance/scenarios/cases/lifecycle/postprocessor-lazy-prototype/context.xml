<?xml version="1.0" encoding="UTF-8"?>
<beans xmlns="http://www.springframework.org/schema/beans"
       xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
       xmlns:p="http://www.springframework.org/schema/p"
       xmlns:c="http://www.springframework.org/schema/c"
       xsi:schemaLocation="http://www.springframework.org/schema/beans https://www.springframework.org/schema/beans/spring-beans.xsd">

    <bean id="a" class="kit.TracingPostProcessor" p:label="a" lazy-init="true" p:prefix="t"/>
    <bean id="b" class="kit.TracingPostProcessor" p:label="b" scope="prototype" p:prefix="t"/>
    <bean id="t" class="kit.Tracked" c:_0="t" init-method="init" destroy-method="dispose"/>
    <bean id="tp" class="kit.Tracked" c:_0="tp" init-method="init" destroy-method="dispose" scope="prototype"/>
    <bean id="tf" class="kit.NodeFactoryBean" p:label="tf" p:shared="false"/>
    <bean id="tg" class="kit.NodeFactoryBean" p:label="tg"/>

</beans>
