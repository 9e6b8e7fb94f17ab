<?xml version="1.0" encoding="UTF-8"?>
<beans xmlns="http://www.springframework.org/schema/beans"
       xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
       xmlns:p="http://www.springframework.org/schema/p"
       xmlns:context="http://www.springframework.org/schema/context"
       xsi:schemaLocation="http://www.springframework.org/schema/beans https://www.springframework.org/schema/beans/spring-beans.xsd
           http://www.springframework.org/schema/context https://www.springframework.org/schema/context/spring-context.xsd">

    <context:property-placeholder location="classpath:b.properties" order="2"/>
    <context:property-placeholder location="classpath:a.properties" order="1" ignore-unresolvable="true"/>
    <bean id="b" class="kit.Bag">
        <property name="list"><list><value>${a}</value><value>${b}</value><value>${both}</value><value>${c}</value><value>${b:dflt}</value><value>${${key}}</value><value>$a {b} ${</value><value>${e}</value></list></property>
    </bean>
    <bean id="n" class="kit.Node" p:label="n" name="${a}"/>

</beans>
