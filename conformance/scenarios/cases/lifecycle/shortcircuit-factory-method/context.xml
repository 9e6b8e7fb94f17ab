<?xml version="1.0" encoding="UTF-8"?>
<beans xmlns="http://www.springframework.org/schema/beans"
       xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
       xmlns:p="http://www.springframework.org/schema/p"
       xmlns:c="http://www.springframework.org/schema/c"
       xsi:schemaLocation="http://www.springframework.org/schema/beans https://www.springframework.org/schema/beans/spring-beans.xsd">

    <bean id="s" class="kit.ShortCircuitProcessor" p:targetName="t"/>
    <bean id="t" class="kit.NodeFactory" factory-method="create" c:_0="t"><constructor-arg><null/></constructor-arg></bean>

</beans>
