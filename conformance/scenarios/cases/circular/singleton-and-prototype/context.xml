<?xml version="1.0" encoding="UTF-8"?>
<beans xmlns="http://www.springframework.org/schema/beans"
       xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
       xmlns:p="http://www.springframework.org/schema/p"
       xmlns:c="http://www.springframework.org/schema/c"
       xsi:schemaLocation="http://www.springframework.org/schema/beans https://www.springframework.org/schema/beans/spring-beans.xsd">

    <bean id="a" class="kit.Tracked" c:_0="a" init-method="init" destroy-method="dispose" p:dep-ref="b"/>
    <bean id="b" class="kit.Tracked" c:_0="b" init-method="init" destroy-method="dispose" scope="prototype" p:dep-ref="a"/>

</beans>
