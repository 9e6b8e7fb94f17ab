<?xml version="1.0" encoding="UTF-8"?>
<beans xmlns="http://www.springframework.org/schema/beans"
       xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
       xmlns:p="http://www.springframework.org/schema/p"
       xmlns:c="http://www.springframework.org/schema/c"
       xsi:schemaLocation="http://www.springframework.org/schema/beans https://www.springframework.org/schema/beans/spring-beans.xsd">

    <bean id="h" class="kit.Node" p:label="h">
        <property name="payload"><list><bean id="i" class="kit.FullLifecycle" c:_0="i" init-method="init" destroy-method="dispose"/>
    <bean id="i" class="kit.FullLifecycle" c:_0="i" init-method="init" destroy-method="dispose"/>
    </list></property>
    </bean>

</beans>
