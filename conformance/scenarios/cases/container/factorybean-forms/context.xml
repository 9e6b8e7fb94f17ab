<?xml version="1.0" encoding="UTF-8"?>
<beans xmlns="http://www.springframework.org/schema/beans"
       xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
       xmlns:p="http://www.springframework.org/schema/p"
       xsi:schemaLocation="http://www.springframework.org/schema/beans https://www.springframework.org/schema/beans/spring-beans.xsd">

    <bean id="a" class="kit.NodeFactoryBean" p:label="a" init-method="init" destroy-method="dispose" p:shared="false" name="al"/>
    <bean id="b" class="kit.NodeFactoryBean" p:label="b" init-method="init" destroy-method="dispose" scope="prototype"/>
    <bean id="c" class="kit.NodeFactoryBean" p:label="c" init-method="init" destroy-method="dispose" lazy-init="true"/>
    <bean id="n" class="kit.Node" p:label="n"/>
    <bean id="h" class="kit.Node" p:label="h" p:payload-ref="&amp;c"/>

</beans>
