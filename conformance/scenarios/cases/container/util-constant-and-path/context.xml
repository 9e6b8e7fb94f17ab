<?xml version="1.0" encoding="UTF-8"?>
<beans xmlns="http://www.springframework.org/schema/beans"
       xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
       xmlns:p="http://www.springframework.org/schema/p"
       xmlns:util="http://www.springframework.org/schema/util"
       xsi:schemaLocation="http://www.springframework.org/schema/beans https://www.springframework.org/schema/beans/spring-beans.xsd
           http://www.springframework.org/schema/util https://www.springframework.org/schema/util/spring-util.xsd">

    <bean id="n" class="kit.Node" p:label="n" p:next-ref="m"/>
    <bean id="m" class="kit.Node" p:label="m"/>
    <util:property-path id="p" path="n.next.label"/><util:property-path path="n.label"/><util:constant id="k" static-field="java.lang.Integer.MAX_VALUE"/><util:properties id="q" location="classpath:a.properties"><prop key="a">local</prop><prop key="b">local</prop></util:properties><util:list id="l" scope="prototype"><value>a</value></util:list>

</beans>
