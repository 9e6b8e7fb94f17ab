<?xml version="1.0" encoding="UTF-8"?>
<beans xmlns="http://www.springframework.org/schema/beans"
       xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
       xmlns:p="http://www.springframework.org/schema/p"
       xmlns:c="http://www.springframework.org/schema/c"
       xsi:schemaLocation="http://www.springframework.org/schema/beans https://www.springframework.org/schema/beans/spring-beans.xsd">

    <bean id="w" class="kit.WrappingPostProcessor" p:targetName="t"/>
    <bean id="t" class="kit.Tracked" c:_0="t" init-method="init" destroy-method="dispose"/>
    <bean id="u" class="kit.Tracked" c:_0="u" init-method="init" destroy-method="dispose" p:dep-ref="t"/>
    <bean id="z" class="kit.TracingPostProcessor" p:label="z" p:prefix="t"/>

</beans>
