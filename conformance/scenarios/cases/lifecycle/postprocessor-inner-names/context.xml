<?xml version="1.0" encoding="UTF-8"?>
<beans xmlns="http://www.springframework.org/schema/beans"
       xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
       xmlns:p="http://www.springframework.org/schema/p"
       xsi:schemaLocation="http://www.springframework.org/schema/beans https://www.springframework.org/schema/beans/spring-beans.xsd">

    <bean id="a" class="kit.TracingPostProcessor" p:label="a" p:prefix="i"/>
    <bean id="h" class="kit.Node" p:label="h">
        <property name="payload"><list><bean id="i" class="kit.Node" p:label="i"/>
    <bean id="i" class="kit.Node" p:label="i"/>
    <bean id="ih" class="kit.Node" p:label="ih"/>
    </list></property>
    </bean>
    <bean id="ih" class="kit.Node" p:label="ih"/>

</beans>
