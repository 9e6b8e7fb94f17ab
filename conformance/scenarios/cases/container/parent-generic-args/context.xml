<?xml version="1.0" encoding="UTF-8"?>
<beans xmlns="http://www.springframework.org/schema/beans"
       xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
       xmlns:c="http://www.springframework.org/schema/c"
       xsi:schemaLocation="http://www.springframework.org/schema/beans https://www.springframework.org/schema/beans/spring-beans.xsd">

    <bean id="base" abstract="true" class="kit.Pair"><constructor-arg value="a"/></bean>
    <bean id="c" parent="base"><constructor-arg value="b"/></bean>
    <bean id="base2" abstract="true" class="kit.Pair" c:first="1" c:second="2"/><bean id="d" parent="base2" c:second="3"/>
    <bean id="e" parent="base" lazy-init="true"><constructor-arg value="a"/></bean>
    <bean id="f" parent="base" lazy-init="true"><constructor-arg index="0" value="z"/></bean>

</beans>
