<?xml version="1.0" encoding="UTF-8"?>
<beans xmlns="http://www.springframework.org/schema/beans"
       xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
       xmlns:p="http://www.springframework.org/schema/p"
       xmlns:c="http://www.springframework.org/schema/c"
       xsi:schemaLocation="http://www.springframework.org/schema/beans https://www.springframework.org/schema/beans/spring-beans.xsd">

    <bean id="z" class="kit.Tracked" c:_0="z" init-method="init" destroy-method="dispose"/>
    <bean id="f" class="kit.FullLifecycle" c:_0="f" init-method="init" destroy-method="dispose" p:failOn="setApplicationContext" p:dep-ref="y"/>
    <bean id="y" class="kit.Tracked" c:_0="y" init-method="init" destroy-method="dispose"/>
    <bean id="x" class="kit.Tracked" c:_0="x" init-method="init" destroy-method="dispose"/>

</beans>
