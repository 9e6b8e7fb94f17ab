<?xml version="1.0" encoding="UTF-8"?>
<beans xmlns="http://www.springframework.org/schema/beans"
       xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
       xmlns:p="http://www.springframework.org/schema/p"
       xsi:schemaLocation="http://www.springframework.org/schema/beans https://www.springframework.org/schema/beans/spring-beans.xsd">

    <bean id="p" class="kit.Listener" p:label="p" scope="prototype"/>
    <bean id="l" class="kit.Listener" p:label="l" lazy-init="true"/>
    <bean id="h" class="kit.Node" p:label="h">
        <property name="payload"><bean id="i" class="kit.Listener" p:label="i"/>
    </property>
    </bean>
    <bean id="s" class="kit.Listener" p:label="s"/>

</beans>
