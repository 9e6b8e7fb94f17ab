<?xml version="1.0" encoding="UTF-8"?>
<beans xmlns="http://www.springframework.org/schema/beans"
       xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
       xmlns:p="http://www.springframework.org/schema/p"
       xmlns:c="http://www.springframework.org/schema/c"
       xsi:schemaLocation="http://www.springframework.org/schema/beans https://www.springframework.org/schema/beans/spring-beans.xsd">

    <bean id="dep" class="kit.Tracked" c:_0="dep" init-method="init" destroy-method="dispose" lazy-init="true"/>
    <bean id="base" abstract="true" class="kit.Tracked" c:_0="base" scope="prototype" lazy-init="true" depends-on="dep" init-method="init" destroy-method="dispose" p:extra="e"/>
    <bean id="a" parent="base" scope="singleton" c:_0="a"/>
    <bean id="b" parent="base" init-method="warmUp"/>
    <bean id="c" parent="a" c:_0="c"/>
    <alias name="base" alias="b2"/><bean id="d" parent="b2" c:_0="d" scope="singleton" destroy-method="close"/><bean id="h" class="kit.Node" p:label="h">
        <property name="payload"><bean parent="base" c:_0="inner"/></property>
    </bean>

</beans>
