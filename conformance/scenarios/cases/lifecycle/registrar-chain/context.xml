<?xml version="1.0" encoding="UTF-8"?>
<beans xmlns="http://www.springframework.org/schema/beans"
       xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
       xmlns:p="http://www.springframework.org/schema/p"
       xsi:schemaLocation="http://www.springframework.org/schema/beans https://www.springframework.org/schema/beans/spring-beans.xsd">

    <bean id="r" class="kit.Registrar" p:label="r" p:newName="r2" p:newClass="kit.Registrar"/>
    <bean id="s" class="kit.Registrar" p:label="s" p:newName="pp" p:newClass="kit.TracingPostProcessor"/>
    <bean id="u" class="kit.Registrar" p:label="u" p:newName="n" p:newClass="kit.Engine"/>
    <bean id="n" class="kit.Node" p:label="n"/>

</beans>
