<?xml version="1.0" encoding="UTF-8"?>
<beans xmlns="http://www.springframework.org/schema/beans"
       xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
       xmlns:p="http://www.springframework.org/schema/p"
       xmlns:c="http://www.springframework.org/schema/c"
       xsi:schemaLocation="http://www.springframework.org/schema/beans https://www.springframework.org/schema/beans/spring-beans.xsd">

    <bean id="l" class="kit.Listener" p:label="l"/>
    <bean id="f" class="kit.FullLifecycle" c:_0="f" init-method="announce" destroy-method="announce"/><bean id="m" class="kit.Listener" p:label="m"/>
    <bean id="nl" class="kit.NoteListener" lazy-init="true"/>

</beans>
